# Drover on Spark's official image, for kubernetes.sh and cronjob.yaml. Build it in the unpacked archive:
#   docker build -f submit/Dockerfile -t IMAGE .
# It keeps that image's entry point, and runs as any user id. The launcher in it uses the image's own Spark.
# For an object store, give a SPARK_IMAGE that has its connector in /opt/spark/jars.
ARG SPARK_IMAGE=spark:4.1.2-scala2.13-java17-ubuntu
FROM ${SPARK_IMAGE}

USER root
# The charts need a font to measure their text.
RUN apt-get update && apt-get install -y --no-install-recommends fontconfig fonts-liberation libharfbuzz0b \
    && rm -rf /var/lib/apt/lists/*
COPY lib/drover.jar /opt/drover/lib/
COPY licenses /opt/drover/licenses
COPY conf /opt/drover/conf
COPY submit /opt/drover/submit
RUN ln -s /opt/spark /opt/drover/lib/spark && chmod -R a+rX /opt/drover

ENV PATH=/opt/drover/submit:${PATH}
USER 185
