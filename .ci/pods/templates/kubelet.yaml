kind: KubeletConfiguration
apiVersion: kubelet.config.k8s.io/v1beta1
clusterDomain: cluster.local
clusterDNS: [@GATEWAY@]
resolvConf: ""
# Only the API server can reach it.
authorization: {mode: AlwaysAllow}
authentication: {webhook: {enabled: false}, anonymous: {enabled: true}}
# It is a guest on this machine, and manages none of its resources.
featureGates: {KubeletInUserNamespace: true}
enforceNodeAllocatable: []
cgroupsPerQOS: false
makeIPTablesUtilChains: false
failSwapOn: false
oomScoreAdj: 0
imageGCHighThresholdPercent: 100
evictionHard: {imagefs.available: "0%", nodefs.available: "0%"}
