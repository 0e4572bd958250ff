# What kubernetes.sh adds to the driver's pod. A new volume belongs to root, unless the pod names a group for it.
apiVersion: v1
kind: Pod
spec:
  securityContext:
    fsGroup: 185
    fsGroupChangePolicy: OnRootMismatch
  containers:
    - name: spark-kubernetes-driver
