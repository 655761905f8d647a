# kubectl create namespace freshet
# kubectl -n freshet create secret generic freshet \
#   --from-literal=token=$(openssl rand -hex 32) --from-literal=redis-password=$(openssl rand -hex 32)
# kubectl apply -k deploy/kubernetes
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: freshet
resources:
  - storage.yaml
  - redis.yaml
  - coordinator.yaml
  - worker.yaml
  - network-policy.yaml
images:
  - name: freshet
    newName: freshet # Where you pushed the image of ../Dockerfile.
    newTag: 0.1.0
configMapGenerator:
  - name: freshet
    files:
      - config.yaml
