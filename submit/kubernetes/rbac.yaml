# What the driver needs to run its executors, within one namespace:
#   kubectl apply --namespace NAME -f submit/kubernetes/rbac.yaml
apiVersion: v1
kind: ServiceAccount
metadata:
  name: stpm
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: stpm-driver
rules:
  - apiGroups: [""]
    resources: [pods, services, configmaps, persistentvolumeclaims]
    verbs: [create, get, list, watch, update, patch, delete, deletecollection]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: stpm-driver
subjects:
  - kind: ServiceAccount
    name: stpm
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: stpm-driver
