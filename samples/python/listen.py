"""Prints each new schedule. Needs pika.

python3 listen.py amqp://user:password@localhost
"""
import json
import sys

import pika

with pika.BlockingConnection(pika.URLParameters(sys.argv[1])) as connection:
    channel = connection.channel()
    channel.exchange_declare("flowshop.schedule-updated", "fanout", durable=True)

    # A real subscriber names a durable queue, so that events wait while it is down.
    queue = channel.queue_declare("", exclusive=True).method.queue
    channel.queue_bind(queue, "flowshop.schedule-updated")
    print("Listening")

    latest: dict[str, int] = {}
    for delivery, _, body in channel.consume(queue):
        schedule = json.loads(body)
        line, version = schedule["lineId"], schedule["version"]

        # An event can come twice.
        if version > latest.get(line, 0):
            latest[line] = version
            print(f"{line} version {version}: {' '.join(schedule['sequence'])}")
        channel.basic_ack(delivery.delivery_tag)
