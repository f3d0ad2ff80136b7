"""The pages, driven in Chromium as a cataloguer would drive them."""

from playwright.sync_api import expect

MARKUP = '<img src=x onerror=alert(1)> & "growth"'


def press(page, name):
    page.get_by_role("button", name=name).click()


def copied(page, name):
    press(page, name)
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    return page.evaluate("navigator.clipboard.readText()")


def assert_fits_a_phone(page):
    page.set_viewport_size({"width": 340, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_check_shows_the_parts_as_one_types_and_has_a_link_to_share(page):
    page.goto("/")
    page.get_by_label("Dewey or UDC number").press_sequentially("372.4/0994")
    expect(page.locator(".digits > span")).to_have_text(["372.4", "09", "94"])
    expect(page.locator(".ruling")).to_contain_text("Licensed")
    expect(page.locator(".parts .caption")).to_have_text(["Reading", "History", "Australia"])
    expect(page.locator(".parts .licence").last).to_have_text("By T1-093-099: add T2-3-9")
    expect(page.locator(".cuts a").last).to_have_text("372")
    colours = page.locator(".digits > span").evaluate_all("all => all.map(each => getComputedStyle(each).color)")
    assert len(set(colours)) == 3
    page.goto(copied(page, "Copy link"))
    expect(page.locator(".digits")).to_have_text("372.40994")
    assert_fits_a_phone(page)


def test_check_underlines_the_fault_and_repairs_it_by_keyboard(page):
    page.goto("/?number=150.05")
    expect(page.locator(".ruling")).to_contain_text("Unlicensed")
    expect(page.locator(".digits mark")).to_have_text(["0.0"])
    page.get_by_label("Schedule").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Dewey or UDC number")).to_have_value("150.5")
    expect(page.locator(".ruling .licensed")).to_be_visible()
    page.go_back()
    expect(page.locator(".ruling .unlicensed")).to_be_visible()


def test_check_follows_the_schedule_and_shows_markup_as_text(page):
    page.goto("/?number=291")
    expect(page.locator(".ruling .licensed")).to_be_visible()
    page.get_by_label("Schedule").select_option("new")
    expect(page.locator(".problems")).to_contain_text("relocated to 201")
    field = page.get_by_label("Dewey or UDC number")
    field.fill("155")
    expect(page.locator(".caption")).to_have_text(MARKUP)
    field.fill(MARKUP)
    expect(page.locator(".digits")).to_have_text(MARKUP)
    page.goto("/?number=150&schedule=gone")
    expect(page.get_by_role("alert")).to_contain_text("No schedule gone is served here")


def test_a_slow_answer_never_replaces_a_newer_one(page):
    held = []
    page.route("**/api/check?number=150", lambda route: held.append(route))
    with page.expect_request("**/api/check?number=150"):
        page.goto("/?number=150")
    with page.expect_event("requestfailed"):
        page.get_by_label("Dewey or UDC number").fill("370")
    expect(page.locator(".caption")).to_have_text("Education")


def test_build_by_browsing_with_undo_and_copy(page):
    page.goto("/build")
    press(page, "Social sciences")
    press(page, "370 Education")
    press(page, "376")
    expect(page.locator(".here")).to_contain_text("discontinued")
    expect(page.get_by_role("button", name="Use as the base")).to_have_count(0)
    press(page, "370 Education")
    press(page, "Primary schools")
    expect(page.locator(".here h3")).to_contain_text("Primary schools")
    press(page, "Use as the base")
    expect(page.get_by_role("heading", name="What may come next")).to_be_focused()
    press(page, "Reading")
    expect(page.locator("#draft .digits")).to_have_text("372.4")
    page.get_by_label("Narrow by a word").fill("austral")
    expect(page.locator("#additions .choices button")).to_have_text(["372.40994Australia"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("#draft .digits")).to_have_text("372.40994")
    assert copied(page, "Copy number") == "372.40994"
    assert_fits_a_phone(page)
    page.reload()
    press(page, "Undo")
    expect(page.locator("#draft .digits")).to_have_text("372.4")
    press(page, "Start again")
    expect(page.get_by_role("heading", name="Find a base")).to_be_focused()


def test_build_from_a_subject_in_words(page):
    page.goto("/build")
    page.get_by_label("Subject or number").fill("literacy in Germany")
    page.locator("#found button").first.click()
    expect(page.locator("#draft .digits")).to_have_text("372.40943")
    press(page, "Start again")
    page.get_by_label("Schedule").select_option("tiny-udc")
    page.get_by_label("Subject or number").fill("mining")
    press(page, "Mining")
    press(page, "Textbooks")
    expect(page.locator("#draft .digits")).to_have_text("622(075)")


def test_build_never_shows_a_number_that_is_not_licensed(page, api):
    page.goto("/build?step=150&step=150.05")
    expect(page.get_by_role("alert")).to_contain_text("150.05 is unlicensed")
    expect(page.locator("#draft .digits")).to_have_text("150")
    expect(page.get_by_role("button", name="Serials")).to_be_visible()
    offered = page.locator("#additions [data-number]").evaluate_all("all => all.map(each => each.dataset.number)")
    assert {each["verdict"] for each in api.post("/api/check", json={"numbers": offered}).json()} == {"licensed"}
    press(page, "Undo")
    page.get_by_label("Subject or number").fill("150.05")
    expect(page.locator("#found button")).to_have_text(["150.5Psychology · Serials"])


def test_audit_from_a_dropped_file_to_its_report(page):
    rows = [f"b{n},Book {n},372.4{n}7" for n in range(11, 71)] + ["x1,<b>Bold</b>,150.05", "x2,Right,150.5"]
    page.goto("/audit")
    expect(page.locator("#drop")).to_be_visible()
    dropped = page.evaluate_handle(
        "text => { const data = new DataTransfer(); data.items.add(new File([text], '<i>a.csv')); return data }",
        "\n".join(["id,title,ddc", *rows]),
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": dropped})
    expect(page.locator("#name")).to_have_text("<i>a.csv")
    expect(page.locator("#verdicts b")).to_have_text(["1", "60", "1", "0", "0"])
    press(page, "Unverified")
    press(page, "Next")
    expect(page.locator("#pager")).to_contain_text("51–60 of 60")
    page.reload()
    press(page, "Unlicensed")
    expect(page.locator("#rows .title")).to_have_text(["<b>Bold</b>"])
    assert_fits_a_phone(page)
    page.select_option("#show", "all")
    page.get_by_label("Number, record or title").fill("right")
    expect(page.locator("#rows .title")).to_have_text(["Right"])
    with page.expect_download() as download:
        page.get_by_role("link", name="Download report").click()
    assert "1 of 62 numbers is wrong" in download.value.path().read_text(encoding="utf-8")


def test_audit_shows_progress_survives_a_lost_connection_and_can_be_cancelled(page, api, endless, tmp_path):
    (tmp_path / "long.txt").write_bytes(endless)
    page.goto("/audit")
    expect(page.locator("#drop")).to_be_visible()
    page.set_input_files("#file", tmp_path / "long.txt")
    expect(page.locator("progress[value] + #stage")).to_contain_text("so far")
    page.context.set_offline(True)
    expect(page.get_by_role("alert")).to_contain_text("does not answer")
    page.context.set_offline(False)
    expect(page.get_by_role("alert")).to_have_count(0)
    key = page.url.rpartition("=")[2]
    with page.expect_response(lambda response: response.request.method == "DELETE"):
        press(page, "Cancel")
    expect(page.locator("#drop")).to_be_visible()
    assert api.get(f"/api/audits/{key}").status_code == 404


def test_audit_says_why_it_cannot_read_a_file_and_tries_again(page, tmp_path):
    (tmp_path / "large.txt").write_bytes(b"1" * 8_000_001)
    (tmp_path / "two.csv").write_text("first,second\n150.5,372.4\n372.4,150.05\n")
    page.goto("/audit")
    expect(page.locator("#drop")).to_contain_text("up to 8 MB")
    page.set_input_files("#file", tmp_path / "large.txt")
    expect(page.get_by_role("alert")).to_contain_text("larger than the limit of 8 MB")
    page.set_input_files("#file", tmp_path / "two.csv")
    expect(page.get_by_role("alert")).to_contain_text("choose in the Column field")
    page.get_by_label("Column of a spreadsheet").fill("second")
    page.keyboard.press("Enter")
    expect(page.locator("#rows tr")).to_contain_text(["150.05"])


def test_revisions_shows_what_is_lost_gained_and_changed_with_a_picture(page):
    page.goto("/revisions")
    expect(page.locator("#new option")).to_have_text(["old", "new"])
    press(page, "Compare")
    expect(page.locator("#name")).to_have_text("old → new")
    expect(page.locator("#entries > li").first).to_contain_text("New meaning")
    page.wait_for_function("() => document.getElementById('picture').naturalWidth > 0")
    assert_fits_a_phone(page)
    page.reload()
    press(page, "Lost")
    expect(page.locator("#entries .badge.gained")).to_have_count(0)
    page.get_by_label("Number or caption").fill("291")
    expect(page.locator("#entries ins")).to_contain_text(["relocated to 201"])
    expect(page.locator("#entries .witnesses li").first).to_contain_text("291 → 201")
    page.get_by_role("link", name="291", exact=True).click()
    expect(page.locator(".ruling")).to_contain_text("Unlicensed")


def test_the_api_page_lists_the_routes(page):
    page.goto("/api")
    expect(page.get_by_role("heading", name="GET /analyze")).to_be_visible()
    assert_fits_a_phone(page)
