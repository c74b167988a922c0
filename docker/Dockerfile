# From the repository's root: docker build -f docker/Dockerfile -t srtl1 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -Ptarball -pl cli -am package \
 && mkdir /opt/srtl1 \
 && tar -xzf cli/target/srtl1-*.tar.gz -C /opt/srtl1 --strip-components=1

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --create-home srtl1
COPY --from=build /opt/srtl1 /opt/srtl1
# The first command writes the class-data archive beside the jars, which the user below cannot.
RUN /opt/srtl1/bin/srtl1 solve --help >/dev/null
USER 10001
WORKDIR /home/srtl1
# A container's loopback cannot be reached from outside it.
ENV SRTL1_HTTP_HOST=0.0.0.0 \
    JAVA_OPTS=-XX:MaxRAMPercentage=60
ENTRYPOINT ["/opt/srtl1/bin/srtl1"]
CMD ["--help"]
