"""A relay before a test's broker, which gives it another broker's or a network's quirks."""

import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress


@contextmanager
def relay(broker, hangs_up_on=(), changed=lambda data: data):
    """Its address. `hangs_up_on` counts connections from 0, and `changed` alters what the broker sends."""
    numbers = iter(range(1000))

    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            if next(numbers) in hangs_up_on:
                self.request.recv(1024)
                return
            with suppress(OSError), socket.create_connection(broker) as far:
                while data := (end := select.select([self.request, far], [], [])[0][0]).recv(65536):
                    if end is far:
                        self.request.sendall(changed(data))
                    else:
                        far.sendall(data)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server.server_address
        finally:
            server.shutdown()
