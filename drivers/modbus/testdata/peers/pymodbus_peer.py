"""pymodbus as a peer, with the commands of libmodbus.c and also: serve rtu+tcp PORT."""
import asyncio
import logging
import sys
import time

from pymodbus.client import ModbusTcpClient
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer


def table(values):
    return ModbusSequentialDataBlock(0, [values.get(address, 0) for address in range(16)])


async def serve(transport, where):
    unit = ModbusSlaveContext(co=table({}), di=table({9: 1}), ir=table({2: 3660}), hr=table({}), zero_mode=True)
    context = ModbusServerContext(slaves={1: unit}, single=False)
    if transport == "rtu":
        server = ModbusSerialServer(context, ModbusRtuFramer, port=where, baudrate=115200)
        await server.start()
    else:
        framer = ModbusSocketFramer if transport == "tcp" else ModbusRtuFramer
        server = ModbusTcpServer(context, framer, address=("127.0.0.1", int(where)))
        serving = asyncio.create_task(server.serve_forever())
        await asyncio.wait([serving, server.serving], return_when=asyncio.FIRST_COMPLETED)
    print("ready", flush=True)
    await asyncio.Event().wait()


def poll_on_request(port):
    client = ModbusTcpClient("127.0.0.1", int(port), timeout=20)
    for line in sys.stdin:
        start = time.monotonic_ns()
        for _ in range(int(line)):
            assert client.read_input_registers(0, 16, slave=1).registers[2] == 3660
        print(time.monotonic_ns() - start, flush=True)


logging.disable(logging.ERROR)  # it logs every exception reply and every closed connection
if sys.argv[1] == "serve":
    asyncio.run(serve(*sys.argv[2:]))
else:
    poll_on_request(sys.argv[2])
