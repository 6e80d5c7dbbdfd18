"""Opens and saves a step of the editor through Django's test client."""


class Page:
    """A step as one person has it open."""

    def __init__(self, browser, url):
        self.browser, self.url, self.response = browser, url, browser.get(url)

    @property
    def form(self):
        return self.response.context["form"]

    def save(self, entries=None, headers=None):
        context = self.response.context
        fields = {"shown": context["shown"], "shown_units": self.form.units, "identity": context["identity"]}
        fields |= dict.fromkeys(context.get("emptied", ()), "") | ({"put_back": ""} if context.get("put_back") else {})
        fields |= self.form.data | (entries or {})
        self.response = self.browser.post(self.url, fields, headers=headers, follow=True)
        return self.response.status_code

    def switch(self, units, entries=None):
        """Saves the entries by the button that switches units, and confirms the switch."""
        self.save({**(entries or {}), "switch_units": units})
        asked, version = self.response.redirect_chain[-1][0], self.response.context["draft"].version
        self.response = self.browser.post(asked, {"units": units, "version": version}, follow=True)

    def row(self, index, column):
        return [name for name in self.form.fields if "~" in name and name.endswith(f".{column}")][index]

    @property
    def asked(self):
        return {name for name in self.form.fields if self.form.needed(name)}
