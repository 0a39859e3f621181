# One image for the servers and the broker. Build the jar first, with: mvn package
FROM debian:bookworm-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl mosquitto openjdk-17-jre-headless \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --system prepago \
 && install -d -o prepago -m 0700 /keys /broker
COPY prepago.jar /opt/prepago/
COPY lib /opt/prepago/lib
USER prepago
ENTRYPOINT ["java", "-jar", "/opt/prepago/prepago.jar"]
