# Added to docker-compose.yml, this moves the workers to PostgreSQL, so that there can be several.
services:
  worker:
    environment:
      FlowShop__Postgres: Host=postgres;Database=flowshop;Username=flowshop;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    depends_on:
      - postgres

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: flowshop
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    restart: unless-stopped

volumes:
  postgres:
