# The base, with KEDA scaling the workers to the backlog, and to zero when no job runs.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
  - scaler.yaml
configurations:
  - references.yaml
patches:
  - target: { kind: Deployment, name: fadelab-worker }
    patch: |
      - { op: remove, path: /spec/replicas }
