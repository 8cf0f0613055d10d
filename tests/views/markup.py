from html.parser import HTMLParser

HOSTILE = '<b onclick="x">=1+1</b></textarea></script> %(name)s {{ 7|add:1 }}'


def tags_and_attributes(html):
    found = set()
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.update([tag, *dict(attributes)])
    parser.feed(html)
    return found
