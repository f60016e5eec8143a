"""How far a report has come, as a page shows it."""

from dataclasses import dataclass

from calculations.sheet import Text
from projects.language import current_language
from projects.models import Job
from projects.services import jobs

_STAGES = {
    "": Text("Waiting for its turn", "Väntar på sin tur"),
    "rendering": Text("Setting the pages", "Sätter sidorna"),
    "signing": Text("Signing", "Signerar"),
}
_AGAIN = Text("Trying again", "Försöker igen")
_POSTPONED = Text("Waiting for the time stamp", "Väntar på tidsstämpeln")
_FAILED = Text("The report could not be made", "Rapporten kunde inte skapas")


@dataclass(frozen=True)
class Progress:
    state: str  # a `Job.State`
    stage: str
    percent: int
    error: str = ""  # why it has failed, or waits

    @property
    def is_finished(self) -> bool:
        return self.state in (Job.State.DONE, Job.State.FAILED)


DONE = Progress(Job.State.DONE.value, "", 100)


def of_job(kind: str, subject: object) -> Progress:
    job, language = jobs.find(kind, subject), current_language()
    percent = int(100 * job.share)
    if job.state == Job.State.DONE:
        return DONE
    if job.state == Job.State.FAILED:
        return Progress(job.state, _FAILED.to(language), percent, job.error[language])
    if job.state == Job.State.WAITING and job.attempts:
        return Progress(job.state, _AGAIN.to(language), percent)
    if job.state == Job.State.WAITING and job.error:
        return Progress(job.state, _POSTPONED.to(language), percent, job.error[language])
    return Progress(job.state, _STAGES[job.stage].to(language), percent)
