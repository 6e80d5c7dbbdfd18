"""The one-line forms: an invitation, an API token, a signer's name, sharing a vessel, and adding a sister vessel."""

from django import forms
from django.db.models import Q

from reviews.forms.text import PrintedField
from reviews.models import Organization, User


class InvitationForm(forms.Form):
    email = forms.EmailField(label="Email address", max_length=254, help_text="They will see all of your vessels.")


class TokenForm(forms.Form):
    name = PrintedField(label="What it is for", max_length=100)


class SigningNameForm(forms.Form):
    signing_name = PrintedField(
        label="Name to sign with",
        max_length=150,
        required=False,
        help_text="Letters print it. If it is empty, they print your full name, or else your username.",
    )


class ShareForm(forms.Form):
    """Finds a firm by one of its people, since anyone can sign up under a name that looks like another's."""

    person = forms.CharField(
        label="Someone at the firm",
        max_length=254,
        help_text="Their email address or username. Their whole organization can then work on this vessel.",
    )

    def clean_person(self) -> Organization:
        typed = self.cleaned_data["person"]
        confirmed = Q(emailaddress__email=typed.lower(), emailaddress__verified=True)
        active = User.objects.filter(is_active=True)
        # An admin can give a username that looks like an address. Whoever has confirmed that address comes first.
        if (person := active.filter(confirmed).first() or active.filter(username__iexact=typed).first()) is None:
            raise forms.ValidationError("No account has that address or username. Ask the firm to sign up first.")
        return person.organization


class SisterForm(forms.Form):
    name = PrintedField(
        label="The sister's name",
        max_length=200,
        help_text="The official number, keel date, attestations and proof test results are not copied.",
    )
