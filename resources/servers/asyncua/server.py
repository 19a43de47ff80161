"""Serves the exported model on loopback, without security. Usage: python server.py PORT"""

import asyncio
import sys
from pathlib import Path

from asyncua import Server, ua
from supplement import Supplement

HERE = Path(__file__).resolve().parent


async def serve(port: int) -> None:
    server = Server()
    await server.init()
    server.set_endpoint(f"opc.tcp://127.0.0.1:{port}")
    server.set_security_policy([ua.SecurityPolicyType.NoSecurity])

    supplement = await Supplement.begin(server, HERE / "supplement.bin")
    for name in (HERE.parent / "load-order.txt").read_text().split():
        await server.import_xml(str(HERE.parent / name))
    await supplement.complete()

    async with server:
        print(f"Listening on opc.tcp://127.0.0.1:{port}", flush=True)
        await asyncio.Event().wait()


if __name__ == "__main__":
    try:
        asyncio.run(serve(int(sys.argv[1]) if len(sys.argv) > 1 else 4840))
    except KeyboardInterrupt:
        pass
