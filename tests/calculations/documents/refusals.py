import pytest

from calculations.sheet import Refused


def problems(function, *arguments, language="en"):
    """The messages that the call is refused with, by field."""
    with pytest.raises(Refused) as caught:
        function(*arguments)
    return {problem.field: problem.message.to(language) for problem in caught.value.problems}


def changed(data, path, value):
    *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
    holder = data
    for key in parents:
        holder = holder[key]
    holder[last] = value
    return data
