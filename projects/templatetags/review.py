from django import template

from projects.models import User
from projects.services import inbox

register = template.Library()


@register.simple_tag
def inbox_count(user: User) -> int:
    return inbox.count(user)
