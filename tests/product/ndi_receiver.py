"""Receives an NDI source as a mixer would: NAME COUNT FILE.

It takes COUNT frames, leaves the last one's RGBA in FILE, and prints what it saw as JSON.
"""

import json
import sys
import time
import zlib

import numpy
from cyndilib.finder import Finder
from cyndilib.receiver import ReceiveFrameType, Receiver
from cyndilib.video_frame import VideoRecvFrame
from cyndilib.wrapper.ndi_recv import RecvBandwidth, RecvColorFormat

name, count, path = sys.argv[1], int(sys.argv[2]), sys.argv[3]
deadline = time.monotonic() + 60


def check_patience(what):
    if time.monotonic() > deadline:
        sys.exit(f"waited in vain for {what}")


with Finder() as finder:
    while not (sources := [source for source in finder if source.stream_name == name]):
        check_patience("the source")
        time.sleep(0.1)
    receiver = Receiver(color_format=RecvColorFormat.RGBX_RGBA, bandwidth=RecvBandwidth.highest)
    frame = VideoRecvFrame()
    receiver.set_video_frame(frame)
    receiver.set_source(sources[0])
    sent, totals, checksums = [], [], set()
    while len(sent) < count:
        check_patience("a frame")
        if receiver.receive(ReceiveFrameType.recv_video, 500) == ReceiveFrameType.recv_video:
            pixels = numpy.empty(frame.get_buffer_size(), numpy.uint8)
            frame.fill_p_data(pixels)
            sent.append(frame.get_timestamp_posix())
            totals.append(receiver.get_performance_data()["video"]["frames_total"])
            checksums.add(zlib.crc32(pixels))

pixels.tofile(path)
# The first frame is the last that was sent before we came. cyndilib hands over only some of those
# that arrive, so the runtime's own count gives the rate.
rate = (totals[-1] - totals[1]) / (sent[-1] - sent[1])
seen = {
    "size": "%dx%d" % frame.get_resolution(),
    "stated rate": str(frame.get_frame_rate()),
    "rate": rate,
    "pictures": len(checksums),
}
print(json.dumps(seen))
