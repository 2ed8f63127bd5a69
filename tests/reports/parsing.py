"""Reads a page the way the tests need it."""

from html.parser import HTMLParser


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements = []
        self._text = []
        self._in_style = False
        self.feed(html)
        self.text = " ".join("".join(self._text).replace("’", "'").split())

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))
        if tag in ("p", "div", "li", "dd", "h3"):
            self._text.append(" ")
        self._in_style = tag in ("style", "script")

    def handle_data(self, data):
        if not self._in_style:
            self._text.append(data)

    def tags(self):
        return [tag for tag, _ in self.elements]

    def values(self, attribute):
        return [attributes[attribute] for _, attributes in self.elements if attribute in attributes]

    def attribute_names(self):
        return {name for _, attributes in self.elements for name in attributes}
