# The worker on SQLite, with RabbitMQ. There are no default secrets: docs/operations.md shows how to make the .env file.
services:
  worker:
    build:
      context: .
      dockerfile: deploy/Dockerfile
    environment:
      FlowShop__RabbitMq: amqp://flowshop:${RABBITMQ_PASSWORD:?Set RABBITMQ_PASSWORD in .env}@rabbitmq
      FlowShop__Keys__admin__Secret: ${FLOWSHOP_API_KEY:?Set FLOWSHOP_API_KEY in .env}
      FlowShop__Keys__admin__Access: read-write
      TZ: ${TZ:-UTC}
    ports:
      - 127.0.0.1:${FLOWSHOP_PORTS:-5080}:5080
    volumes:
      - worker:/data
    depends_on:
      - rabbitmq
    restart: unless-stopped

  rabbitmq:
    image: rabbitmq:4
    # Its data is filed under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: flowshop
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?Set RABBITMQ_PASSWORD in .env}
    ports:
      - 127.0.0.1:5672:5672
    volumes:
      - rabbitmq:/var/lib/rabbitmq
    restart: unless-stopped

volumes:
  worker:
  rabbitmq:
