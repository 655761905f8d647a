# Checkpoints and savepoints. Every pod must see the same files, so the storage class must offer
# ReadWriteMany. With s3:// folders in config.yaml, this claim and its mounts can go.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: freshet-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
