import subprocess

# The example that is the quickest to check and print, and words of its first page.
SHORT, ON_SHORT = "isis-deck", ("PASS", "empirical method")


def pages_of(pdf):
    """The text of each page, with white space folded."""
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    return [" ".join(page.split()) for page in text.decode().split("\f")[:-1]]
