"""Checking that a slide fits, and acting as a student on a phone."""

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
PROJECTORS = ({"width": 1280, "height": 720}, {"width": 1024, "height": 768})
# Whatever on a slide scrolls, lies off the screen, or has letters under 28 pixels.
MISFITS = """deck => [deck, ...deck.querySelectorAll('*')].filter(part => {
    if (!part.checkVisibility() || part.closest('[opacity="0"]')) return false;
    const hasText = [...part.childNodes].some(node => node.nodeType === 3 && node.data.trim());
    const {top, left, bottom, right} = part.getBoundingClientRect();
    const isOutside = top < -3 || left < -3 || bottom > innerHeight + 3 || right > innerWidth + 3;
    const scrolls = part.matches('.deck, .words, .picture, footer, .status')
        && (part.scrollHeight > part.clientHeight + 2 || part.scrollWidth > part.clientWidth + 2);
    return scrolls || hasText && (isOutside || parseFloat(getComputedStyle(part).fontSize) < 28);
}).map(part => part.outerHTML.slice(0, 120))"""


def assert_fits(page):
    for size in PROJECTORS:
        page.set_viewport_size(size)
        page.evaluate("new Promise(f => requestAnimationFrame(() => requestAnimationFrame(f)))")
        assert page.locator(".deck").evaluate(MISFITS) == [], (size, page.url)


def join(context, url, code):
    phone = context.new_page()
    phone.goto(f"{url}/join?room={code}")
    expect(phone.get_by_role("button", name=f"Leave room {code}")).to_be_visible()
    return phone


def vote(phone, letter):
    phone.get_by_role("radio", name=f"{letter}. ").tap()
    expect(phone.get_by_role("status")).to_contain_text(f"Your answer, {letter}, is counted")
