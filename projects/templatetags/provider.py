from django import template

from projects import provider

register = template.Library()
register.simple_tag(provider.is_set_up, name="provider_is_set_up")
