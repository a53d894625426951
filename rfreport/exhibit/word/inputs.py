"""Where a Word file keeps its inputs: a custom XML part, and a bookmark around each marked value.

Word processors keep both when they save the file as .docx, and show neither. The seal of a
built file is in a second such part.
"""

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import qn
from lxml import etree
from lxml.html import HtmlElement

from ..marks import fingerprint
from ..seal import blank_seal
from .ooxml import Element

NAMESPACE = "urn:rfreport:inputs"
_SEAL_NAMESPACE = "urn:rfreport:seal"
MARK_NUMBER = "data-mark-number"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PROPERTIES = (
    '<ds:datastoreItem ds:itemID="{{{item_id}}}" '
    'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml">'
    '<ds:schemaRefs><ds:schemaRef ds:uri="{namespace}"/></ds:schemaRefs></ds:datastoreItem>'
)
_ITEM_IDS = {1: "7B1D5C0E-3F6A-4C52-9E48-2A6F0D8B91C3", 2: "C4E0A6D2-58B7-4F19-8A3D-91E7B25F60AC"}
_PARAGRAPH = qn("w:p")
_MARKED = "(@data-input or @data-result)"


def number_marks(content: HtmlElement) -> None:
    """Number the marks in the order in which `marked_passages` lists them."""
    marks = content.xpath(f".//span[{_MARKED} and not(ancestor::span[{_MARKED}])]")
    for number, mark in enumerate(marks):
        mark.set(MARK_NUMBER, str(number))


def add_inputs(document: Document, embedded: str) -> None:
    paragraphs = " ".join(map(fingerprint, _paragraph_texts(document.element.body)))
    xml = f'<inputs xmlns="{NAMESPACE}" paragraphs="{paragraphs}">{embedded}</inputs>'
    _add_item(document, 1, NAMESPACE, xml)


def add_seal(document: Document, inputs_fingerprint: str) -> str:
    """Returns the part's name in the archive, where its digest is filled in."""
    xml = f'<seal xmlns="{_SEAL_NAMESPACE}">{blank_seal(inputs_fingerprint).decode()}</seal>'
    return str(_add_item(document, 2, _SEAL_NAMESPACE, xml).partname.membername)


def _add_item(document: Document, number: int, namespace: str, xml: str) -> Part:
    def part(name: str, content_type: str, xml: str) -> Part:
        uri, blob = PackURI(f"/customXml/{name}{number}.xml"), (_DECLARATION + xml).encode()
        return Part(uri, content_type, blob, document.part.package)

    item = part("item", CONTENT_TYPE.XML, xml)
    described = _PROPERTIES.format(item_id=_ITEM_IDS[number], namespace=namespace)
    properties = part("itemProps", CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES, described)
    item.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    document.part.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)
    return item


def _paragraph_texts(body: Element) -> list[str]:
    texts = []
    for element in body.iter(_PARAGRAPH, qn("w:t")):
        if element.tag == _PARAGRAPH:
            texts.append("")
        else:
            texts[-1] += element.text or ""
    return [text for text in texts if text.strip()]


def stored_inputs(document: Document) -> tuple[str, list[str]] | None:
    """The embedded text and the paragraphs' fingerprints; both empty if the part is damaged."""
    links = (each for each in document.part.rels.values() if not each.is_external)
    items = (each.target_part for each in links if each.reltype == RELATIONSHIP_TYPE.CUSTOM_XML)
    # A word processor may save the part under another name, and in UTF-16.
    ours = [item.blob for item in items if NAMESPACE.encode() in item.blob.replace(b"\0", b"")]
    if not ours:
        return None
    try:
        [blob] = ours
        root = etree.fromstring(blob, etree.XMLParser(resolve_entities=False))
    except (ValueError, etree.XMLSyntaxError):
        return "", []
    return root.text or "", root.get("paragraphs", "").split()
