apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: freshet
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false # A service's FRESHET_… variables could be taken for settings.
      terminationGracePeriodSeconds: 30
      securityContext: { runAsNonRoot: true, fsGroup: 1000, fsGroupChangePolicy: OnRootMismatch }
      containers:
        - name: worker
          image: freshet
          args: [worker]
          env:
            - { name: FRESHET_CONF_DIR, value: /etc/freshet }
            - name: FRESHET_TOKEN
              valueFrom:
                secretKeyRef: { name: freshet, key: token }
            - name: FRESHET_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: freshet, key: redis-password }
            - name: FRESHET_WORKER_NAME
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
            - name: FRESHET_WORKER_ADDRESS
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
          ports:
            - { name: control, containerPort: 6122 }
            - { name: data, containerPort: 6121 }
          startupProbe:
            tcpSocket: { port: control }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            tcpSocket: { port: control }
          resources:
            requests: { cpu: '2', memory: 4Gi }
            limits: { memory: 4Gi } # State may take half of it.
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /etc/freshet }
            - { name: data, mountPath: /data }
            - { name: home, mountPath: /var/lib/freshet }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: config, configMap: { name: freshet } }
        - { name: data, persistentVolumeClaim: { claimName: freshet-data } }
        - { name: home, emptyDir: {} }
        - { name: tmp, emptyDir: {} }
