# Build it from the repository's root: docker build --file docker/Dockerfile .
FROM node:22-bookworm-slim AS node

FROM ubuntu:24.04 AS build
# Ubuntu's own Node.js is too old to build the workbench.
COPY --from=node /usr/local /usr/local
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY . .
# With no platform, the embedded PostgreSQL is left out.
RUN dotnet publish src/Host --configuration Release --output /app -p:PostgresPlatform=

FROM ubuntu:24.04
RUN apt-get update && apt-get install --yes --no-install-recommends aspnetcore-runtime-10.0 ca-certificates curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home fh \
    && ln --symbolic /app/fh /usr/local/bin/fh
COPY --from=build /app /app
USER 10001
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=30s CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/health"]
ENTRYPOINT ["fh"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]
