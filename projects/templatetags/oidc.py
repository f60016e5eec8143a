from django import template

from projects import oidc

register = template.Library()
register.simple_tag(oidc.is_set_up, name="oidc_is_set_up")
