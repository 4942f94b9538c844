# From the repository's root: docker build -f deploy/Dockerfile -t flowshop .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/FlowShop.Worker --use-current-runtime --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o "$APP_UID" /data && ln -s /app/flowshop /usr/local/bin/flowshop
USER $APP_UID
WORKDIR /data
VOLUME /data

# Listening beyond loopback, it refuses to start without a key.
ENV FlowShop__Data=/data FlowShop__Urls=http://0.0.0.0:5080 ASPNETCORE_HTTP_PORTS=
EXPOSE 5080
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s CMD ["flowshop", "ping"]
ENTRYPOINT ["flowshop"]
CMD ["serve"]
