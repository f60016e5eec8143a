from tests.projects.review_steps import one_page_report
from tests.projects.servers import mail_server

__all__ = ["mail_server", "one_page_report"]
