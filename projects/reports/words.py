"""The report's own words. The rest comes with the result."""

from calculations.inputs.origins import OUT_OF_DATE
from calculations.sheet import Language, Text

_WORDS = {
    "report": Text("Calculation report", "Beräkningsrapport"),
    "draft": Text("DRAFT", "UTKAST"),
    "draft_unsigned": Text("A draft is not signed.", "Ett utkast signeras inte."),
    "project": Text("Project", "Projekt"),
    "client": Text("Client", "Beställare"),
    "property": Text("Property", "Fastighet"),
    "date": Text("Date", "Datum"),
    "revision": Text("Revision", "Revidering"),
    "revision_short": Text("rev.", "rev."),
    "note": Text("Note", "Anmärkning"),
    "out_of_date": OUT_OF_DATE,
    "reason": Text("The designer's reason", "Konstruktörens skäl"),
    "rules": Text("Rules", "Regelverk"),
    "designer": Text("Designed by", "Konstruktör"),
    "reviewer": Text("Reviewed and approved by", "Granskad och godkänd av"),
    "reviewer_of_finding": Text(
        "Reviewed, and approved only as a finding, by",
        "Granskad, och godkänd endast som utlåtande, av",
    ),
    "unsigned": Text(
        "The report is approved only when the reviewer's digital signature stands above.",
        "Rapporten är godkänd först när granskarens digitala signatur står ovan.",
    ),
    "verify_at": Text("Verify this PDF file at", "Verifiera denna PDF-fil på"),
    "verify_on_server": Text(
        "Verify this PDF file on the page /verify/ of the issuing firm's Skyddsrum",
        "Verifiera denna PDF-fil på sidan /verify/ i det utgivande företagets Skyddsrum",
    ),
    "verify_otherwise": Text(
        "or, with the firm's certificate, in a PDF reader or with “skyddsrum verify”. "
        "A printout cannot be verified.",
        "eller, med företagets certifikat, i en PDF-läsare eller med ”skyddsrum verify”. "
        "En utskrift kan inte verifieras.",
    ),
    "contents": Text("Contents", "Innehåll"),
    "passes": Text("Every check passes", "Alla kontroller är uppfyllda"),
    "passes_incomplete": Text(
        "Every check passes, but the submission is incomplete",
        "Alla kontroller är uppfyllda, men handlingarna är ofullständiga",
    ),
    "fails": Text("The requirements are not met", "Kraven är inte uppfyllda"),
    "no_checks": Text("No check was made", "Ingen kontroll har gjorts"),
    "only_a_finding": Text(
        "This report can stand only as a finding, never as a design to build from.",
        "Rapporten gäller endast som ett utlåtande, aldrig som underlag för att bygga.",
    ),
    "governing": Text("Governing", "Dimensionerande"),
    "utilisation": Text("Utilisation", "Utnyttjandegrad"),
    "remedy": Text("Remedy", "Åtgärd"),
    "remedies": Text("Failing checks and remedies", "Ej uppfyllda kontroller och åtgärder"),
    "description": Text("Description", "Beskrivning"),
    "calculation": Text("Calculation", "Beräkning"),
    "result": Text("Result", "Resultat"),
    "input": Text("input", "indata"),
    "based_on": Text("from", "ur"),
    "figure": Text("Figure", "Figur"),
    "check": Text("Check", "Kontroll"),
    "condition": Text("Condition", "Villkor"),
    "brief": Text("Brief calculation report", "Kortfattad beräkningsrapport"),
    "brief_short": Text("brief report", "kortfattad rapport"),
    "brief_explained": Text(
        "This brief report gives the results and the most utilised checks. The verdict rests on "
        "every check. The numbers in brackets are sections of the full report, which can be made "
        "from the calculation document that is attached to this PDF file as calculation.json.",
        "Denna kortfattade rapport ger resultaten och de mest utnyttjade kontrollerna. Bedömningen "
        "bygger på samtliga kontroller. Numren inom parentes är avsnitt i den fullständiga "
        "rapporten, som kan tas fram ur beräkningsdokumentet. Det är bifogat denna PDF-fil som "
        "calculation.json.",
    ),
    "only_in_full": Text(
        "The steps stand in the full report.", "Stegen står i den fullständiga rapporten."
    ),
    "open_items": Text("Open items", "Detta saknas"),
    "members": Text("Members", "Byggnadsdelar"),
    "member": Text("Member", "Byggnadsdel"),
    "bars": Text("Bars", "Armering"),
    "more": Text("more", "till"),
    "governing_check": Text("Governing check (section)", "Dimensionerande kontroll (avsnitt)"),
    "utilisation_explained": Text(
        "The utilisation is the demand divided by the capacity, rounded up. Detailing rules "
        "are often met exactly, and govern only when they fail.",
        "Utnyttjandegraden är lasteffekten delad med bärförmågan, avrundad uppåt. Utformningskrav "
        "uppfylls ofta precis och är dimensionerande bara när de inte uppfylls.",
    ),
    "also_met": Text("Other requirements that are met", "Övriga krav som är uppfyllda"),
    "assumptions": Text("Assumptions", "Antaganden"),
    "in_overview": Text(
        "The verdict, the assumptions and what is not covered stand on the first pages.",
        "Bedömningen, antagandena och det som inte ingår står på de första sidorna.",
    ),
    "rules_of_detailing": Text("Detailing rules", "Utformningskrav"),
    "same_checks": Text("Met with the same numbers as in", "Uppfyllt med samma siffror som i"),
    "checks": Text("Further checks", "Övriga kontroller"),
    "checks_explained": Text(
        "These are made in the same way as those that chapter 3 prints in full. Each is given "
        "with its two sides and its utilisation.",
        "Dessa görs på samma sätt som de som redovisas i sin helhet i kapitel 3. Var och en anges "
        "med sina båda led och sin utnyttjandegrad.",
    ),
    "checklist": Text("Checklist", "Checklista"),
    "checklist_explained": Text(
        "A row is met only where the calculation shows it. What no calculation can show is the "
        "engineer's to confirm, and a confirmation never outweighs a failing check.",
        "En rad är uppfylld bara där beräkningen visar det. Det som ingen beräkning kan visa "
        "bekräftas av konstruktören, och en bekräftelse väger aldrig över en ej uppfylld kontroll.",
    ),
    "number": Text("No.", "Nr"),
    "item": Text("Item", "Moment"),
    "status": Text("Status", "Status"),
    "shown_in": Text("Section, or reason", "Avsnitt eller skäl"),
    "warnings": Text("Warnings", "Att beakta"),
    "not_covered": Text("Not covered", "Ingår inte i beräkningen"),
    "inputs": Text("Appendix: Inputs", "Bilaga: Indata"),
    "inputs_explained": Text(
        "The calculation document is attached to this PDF file as calculation.json. "
        "An asterisk marks a default value.",
        "Beräkningsdokumentet är bifogat denna PDF-fil som calculation.json. "
        "En asterisk markerar ett förvalt värde.",
    ),
    "attachment": Text("Calculation document", "Beräkningsdokument"),
}


def words(language: Language) -> dict[str, str]:
    return {name: text.to(language) for name, text in _WORDS.items()}
