# What it takes to submit a job and read its log, and for the driver to run its executors, within one namespace:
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
  - apiGroups: [""]
    resources: [pods/log]
    verbs: [get]
  # From Spark 4.2 on, spark-submit shields the executors with a policy.
  - apiGroups: [networking.k8s.io]
    resources: [networkpolicies]
    verbs: [create, get, patch, delete]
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
