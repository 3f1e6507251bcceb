# From the root of the checkout, after `mvn package`:
#
#   docker build -f docker/Dockerfile -t idra .

# Any image with Java 17 or later, glibc, bash and coreutils.
ARG BASE=eclipse-temurin:17-jre

FROM ${BASE} AS installation
COPY dist/target/idra/ /opt/idra/
# The class-data archives suit this Java alone. Every container of the image maps the same copy.
RUN /opt/idra/bin/idra --make-archive client \
    && /opt/idra/bin/idra --make-archive server \
    && chmod -R a+rX,go-w /opt/idra

FROM ${BASE}
LABEL org.opencontainers.image.title="idra" \
      org.opencontainers.image.description="An inter-domain routing daemon for optical networks"
RUN mkdir -p /etc/idra /var/lib/idra && chown 17900:17900 /var/lib/idra
COPY --from=installation /opt/idra/ /opt/idra/
ENV PATH=/opt/idra/bin:$PATH \
    MALLOC_ARENA_MAX=2
USER 17900:17900
WORKDIR /var/lib/idra
VOLUME /var/lib/idra
EXPOSE 1790 7179

# /healthz needs no token. Asking from bash spares starting a JVM each time.
HEALTHCHECK --interval=5s --timeout=5s --start-period=3m --retries=3 CMD ["bash", "-c", \
    "exec 3<>/dev/tcp/127.0.0.1/${IDRA_HEALTH_PORT:-7179} && printf 'GET /healthz HTTP/1.1\\r\\nHost: localhost\\r\\nConnection: close\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [ \"$status\" = 200 ]"]

# The script becomes the JVM, which therefore gets the SIGTERM of `docker stop`.
ENTRYPOINT ["idra"]
CMD ["daemon", "--config", "/etc/idra/idra.conf"]
