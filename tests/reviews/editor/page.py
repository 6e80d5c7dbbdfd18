"""Opens and saves a step of the editor through Django's test client."""


class Page:
    """A step as one person has it open."""

    def __init__(self, browser, url):
        self.browser, self.url, self.response = browser, url, browser.get(url)

    @property
    def form(self):
        return self.response.context["form"]

    def save(self, entries=None):
        fields = {"shown": self.response.context["shown"], "shown_units": self.form.units, **self.form.data}
        self.response = self.browser.post(self.url, fields | (entries or {}), follow=True)
        return self.response.status_code

    def row(self, index, column):
        return [name for name in self.form.fields if "~" in name and name.endswith(f".{column}")][index]

    @property
    def asked(self):
        return {name for name in self.form.fields if self.form.needed(name)}
