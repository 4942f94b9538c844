"""Publishes one message. Needs pika.

python3 send.py amqp://user:password@localhost orders-released ../messages/orders-released.json
"""
import sys
from pathlib import Path

import pika

url, name, path = sys.argv[1:]
with pika.BlockingConnection(pika.URLParameters(url)) as connection:
    channel = connection.channel()
    channel.exchange_declare(f"flowshop.{name}", "fanout", durable=True)

    # Confirmed, persistent and mandatory: this raises unless the worker's queue has the message on disk.
    channel.confirm_delivery()
    properties = pika.BasicProperties(content_type="application/json", delivery_mode=2)
    channel.basic_publish(f"flowshop.{name}", "", Path(path).read_bytes(), properties, mandatory=True)
