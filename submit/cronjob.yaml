# Figure 8 every night on Kubernetes 1.31 or later, with Spark embedded in one pod:
#   kubectl apply -f submit/cronjob.yaml
# The image is built from submit/Dockerfile.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: drover-figure8
spec:
  schedule: "30 2 * * *"
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # A pod that fails or is evicted is replaced, and its successor resumes the day's folder.
      backoffLimit: 3
      podFailurePolicy:
        rules:
          # A retry mends neither a bad configuration (2) nor results that have moved (3).
          - action: FailJob
            onExitCodes: {containerName: drover, operator: In, values: [2, 3]}
          - action: Ignore
            onPodConditions: [{type: DisruptionTarget, status: "True"}]
      template:
        spec:
          restartPolicy: Never
          # A new volume belongs to root, unless the pod names a group for it.
          securityContext: {runAsNonRoot: true, fsGroup: 185, fsGroupChangePolicy: OnRootMismatch}
          containers:
            - name: drover
              image: YOUR-IMAGE
              command: [/opt/drover/submit/nightly.sh, /opt/drover/conf/figure8.conf, /runs/figure8]
              resources:
                requests: {cpu: "2", memory: 2Gi}
                limits: {cpu: "2", memory: 2Gi}
              volumeMounts:
                - {name: runs, mountPath: /runs}
          volumes:
            - name: runs
              persistentVolumeClaim: {claimName: drover-runs}
