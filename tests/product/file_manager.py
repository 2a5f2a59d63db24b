"""A green square in the screen's corner, from which the named file can be dragged."""

import pathlib
import sys

import gi

gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
from gi.repository import Gdk, Gtk

address = pathlib.Path(sys.argv[1]).absolute().as_uri()
style = Gtk.CssProvider()
style.load_from_data(b"window { background: #00ff00 }")

window = Gtk.Window(type=Gtk.WindowType.POPUP, default_width=40, default_height=40)
window.get_style_context().add_provider(style, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION)
window.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
window.drag_source_add_uri_targets()
window.connect("drag-data-get", lambda _window, _drag, data, *_: data.set_uris([address]))
window.connect("drag-end", Gtk.main_quit)
window.move(0, 0)
window.show_all()
Gtk.main()
