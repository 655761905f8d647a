# Redis and the workers answer only to Freshet's own pods.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: freshet-internal
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: freshet
    matchExpressions:
      - { key: app.kubernetes.io/component, operator: In, values: [redis, worker] }
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: freshet
