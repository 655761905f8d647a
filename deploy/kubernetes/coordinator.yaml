apiVersion: v1
kind: Service
metadata:
  name: coordinator
spec:
  sessionAffinity: ClientIP # A SQL session lives in one coordinator.
  selector:
    app.kubernetes.io/name: freshet
    app.kubernetes.io/component: coordinator
  ports:
    - { name: rest, port: 8081 }
    - { name: gateway, port: 8083 }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: coordinator
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: freshet
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false # A service's FRESHET_… variables could be taken for settings.
      terminationGracePeriodSeconds: 30
      securityContext: { runAsNonRoot: true, fsGroup: 1000, fsGroupChangePolicy: OnRootMismatch }
      containers:
        - name: coordinator
          image: freshet
          args: [coordinator]
          env:
            - { name: FRESHET_CONF_DIR, value: /etc/freshet }
            - name: FRESHET_TOKEN
              valueFrom:
                secretKeyRef: { name: freshet, key: token }
            - name: FRESHET_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: freshet, key: redis-password }
          ports:
            - { name: rest, containerPort: 8081 }
            - { name: gateway, containerPort: 8083 }
          startupProbe:
            httpGet: { path: /health, port: rest }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /health, port: rest }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /ready, port: rest }
            periodSeconds: 5
          resources:
            requests: { cpu: 250m, memory: 512Mi }
            limits: { memory: 2Gi }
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
