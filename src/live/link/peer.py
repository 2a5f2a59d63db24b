"""Another program in the Link session. It answers each line with its state.

A line with a number sets the tempo first.
"""

import asyncio
import sys
import time

from aalink import Link


def dated_beat(link):
    """The system's time and the beat at it, read close together."""
    while True:
        before, beat, after = time.time(), link.beat, time.time()
        if after - before < 0.0001:
            return (before + after) / 2, beat


async def main():
    link = Link(float(sys.argv[1]))
    link.quantum = 4
    link.enabled = True
    for line in sys.stdin:
        if line.strip():
            link.tempo = float(line)
        print(*dated_beat(link), link.tempo, link.num_peers, flush=True)


asyncio.run(main())
