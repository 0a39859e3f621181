# One image for the servers and the broker. Its context is the folder above this one: the unpacked archive, or a
# checkout after "mvn package".
FROM debian:bookworm-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl mosquitto openjdk-17-jre-headless \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --system prepago \
 && install -d -o prepago -m 0700 /keys /broker
# The archive has the first of each pair, and a checkout the second. The brackets let the other be absent.
COPY prepago.ja[r] tool[s]/target/prepago.jar /opt/prepago/
COPY li[b]/j8583.jar tool[s]/target/lib/j8583.jar /opt/prepago/lib/
USER prepago
ENTRYPOINT ["java", "-jar", "/opt/prepago/prepago.jar"]
