"""The built-in broker: MQTT 3.1.1 on loopback, for the demo and for tests where Mosquitto is absent."""

import asyncio
import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any


class _Snapshots(dict[str, object]):
    """A dict that iterates over a copy of its keys.

    amqtt 0.12 awaits while it walks its subscriptions, and drops a new client if another subscribes meanwhile.
    """

    def __iter__(self) -> Iterator[str]:
        return iter(list(self.keys()))


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def built_in_broker() -> Iterator[tuple[str, int]]:
    """Host and port of a running broker."""
    from amqtt.broker import Broker

    for name in ("amqtt", "transitions"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    port = free_port()
    settings = {
        "listeners": {"default": {"type": "tcp", "bind": f"127.0.0.1:{port}"}},
        "plugins": {"amqtt.plugins.authentication.AnonymousAuthPlugin": {"allow_anonymous": True}},
    }

    class Prompt(Broker):  # type: ignore[misc]
        async def stream_connected(self, reader: Any, writer: asyncio.StreamWriter, listener_name: str) -> None:
            """amqtt misreads an MQTT 5 CONNECT and waits for more of it, where it should refuse."""
            with suppress(asyncio.IncompleteReadError, ConnectionError):
                if b"MQTT\x05" not in (head := await reader.readexactly(12)):
                    reader._buffer[:0] = head
                    await super().stream_connected(reader, writer, listener_name)
            writer.close()

        async def _publish_retained_messages_for_subscription(self, subscription: Any, session: object) -> None:
            """amqtt sends a new client the retained messages of every other client's subscriptions."""
            if any(subscriber is session for subscriber, _qos in self._subscriptions.get(subscription[0], ())):
                await super()._publish_retained_messages_for_subscription(subscription, session)

    async def start() -> Broker:
        broker = Prompt(settings)
        await broker.start()
        broker._subscriptions = _Snapshots()
        return broker

    loop = asyncio.new_event_loop()
    thread = threading.Thread(target=loop.run_forever, name="broker", daemon=True)
    thread.start()
    broker = asyncio.run_coroutine_threadsafe(start(), loop).result(10)
    try:
        yield "127.0.0.1", port
    finally:
        with suppress(TimeoutError):
            asyncio.run_coroutine_threadsafe(broker.shutdown(), loop).result(2)
        loop.call_soon_threadsafe(loop.stop)
        thread.join(2)
