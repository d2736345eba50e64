//! The dashboard, in a real browser.

use crate::support::{Browser, Cluster, DECODERS, Run, UNCODED, endless, http, wait_until};

const HOSTILE: &str =
    r#"=1+1 </title></text></pre>"'><img src=x onerror=alert(1)><script>alert(2)</script> &amp;"#;
const FITS_THE_SCREEN: &str = "[document.documentElement, ...document.querySelectorAll('.card')]
    .every(box => box.scrollWidth <= box.clientWidth)";

#[track_caller]
fn assert_inert_and_fitting(browser: &mut Browser) {
    assert_eq!(browser.evaluate("document.querySelectorAll('main img, body script').length"), 0);
    for width in [360, 768, 1280] {
        browser.set_width(width);
        assert_eq!(browser.evaluate(FITS_THE_SCREEN), true, "at {width} pixels");
        let charts = "[...document.querySelectorAll('figure')].filter(it => it.offsetWidth).length";
        assert_eq!(browser.evaluate(charts), 1, "at {width} pixels");
    }
}

#[test]
fn a_live_job_with_a_hostile_name_is_followed_and_cancelled() {
    let mut cluster = Cluster::start("--token client --worker-token worker");
    let experiment = endless(1).replace("\"uncoded\"", &format!("{HOSTILE:?}"));
    cluster.command("submit - --token client").start_with(&experiment).wait().ok();
    let mut browser = Browser::start();

    browser.open(&format!("http://anyone:client@{}/", cluster.address));
    assert_eq!([browser.text(".cards h2"), browser.text("#jobs .name")], [HOSTILE; 2]);
    assert!(browser.text(".progress").contains("waiting for a worker"));
    browser.evaluate("window.isFirstLoad = true");
    let worker = cluster.worker("--token worker --name <img/src=x>");
    browser.wait_for("window.isFirstLoad && document.querySelector('figure circle')");
    browser.wait_for("/about .* left/.test(document.querySelector('.progress').textContent)");
    assert_eq!(browser.text("#workers .name"), "<img/src=x>");
    assert_inert_and_fitting(&mut browser);

    browser.open(&format!("{}/jobs/1", cluster.url()));
    let frames = browser.text(".frames");
    wait_until("more frames are shown", || browser.text(".frames") != frames);
    drop(worker);
    assert_eq!(browser.text("h1"), HOSTILE);
    assert_eq!(browser.text("title"), format!("{HOSTILE} · fadelab"));
    assert!(browser.text("pre").starts_with(&format!("name = {HOSTILE:?}\n")));
    assert_inert_and_fitting(&mut browser);

    assert!(browser.click_and_answer("#cancel", false).starts_with("Cancel job 1?"));
    assert!(cluster.fadelab("jobs --token client").ok().contains("running"));
    browser.click_and_answer("#cancel", true);
    browser.wait_for("document.querySelector('h1 + .cancelled')");
    let csv = browser.evaluate("fetch(document.querySelector('.actions a')).then(r => r.text())");
    assert_eq!(csv, cluster.fadelab("results 1 --format csv --token client").ok());

    for complaint in ["Runtime.exceptionThrown", "Log.entryAdded", "Page.javascriptDialogOpening"] {
        assert!(browser.events(complaint).is_empty(), "{:?}", browser.events(complaint));
    }
    for event in browser.events("Network.requestWillBeSent") {
        assert!(event["request"]["url"].as_str().unwrap().contains(&cluster.address), "{event}");
    }

    cluster.coordinator.kill();
    browser.wait_for("document.querySelector('#stale').offsetHeight");
    cluster.restart();
    browser.wait_for("document.querySelector('#stale').hidden");
}

#[test]
fn a_study_is_one_card_and_one_page() {
    let cluster = Cluster::start("");
    let study = DECODERS.replace("\"exact\"", &format!("{HOSTILE:?}"));
    cluster.command("submit -").start_with(&study).wait().ok();
    let mut browser = Browser::start();
    browser.open(&cluster.url());
    assert_eq!(
        browser.evaluate("document.querySelectorAll('.cards .card, #jobs td.name').length"),
        2
    );

    browser.open(&format!("{}/studies/1", cluster.url()));
    assert_eq!(browser.text("#members .name a"), format!("{HOSTILE}, iterations = 2"));
    assert!(browser.click_and_answer("#cancel", true).starts_with("Cancel study s1?"));
    browser.wait_for("document.querySelectorAll('#members .badge.cancelled').length == 6");
    let _worker = cluster.worker("");
    browser.click_and_answer("#resume", true);
    browser.wait_for("document.querySelector('h1 + .done')");
    assert_inert_and_fitting(&mut browser);
    let download = |place| {
        format!("fetch(document.querySelectorAll('.actions a')[{place}]).then(r => r.text())")
    };
    assert_eq!(browser.evaluate(&download(0)), cluster.fadelab("results s1 --format csv").ok());
    assert_eq!(browser.evaluate(&download(1)), cluster.fadelab("plot s1").ok());
    assert!(browser.evaluate(&download(3)).as_str().unwrap().starts_with("%PDF"));

    browser.set_width(360);
    let snrs = "[...document.querySelectorAll('#points th')].filter(it => it.offsetWidth)
        .map(it => it.textContent).filter(it => it.endsWith('N0')).join()";
    for (query, shown) in [("", "Eb/N0"), ("?against=esn0_db", "Es/N0")] {
        browser.open(&format!("{}/jobs/6{query}", cluster.url()));
        assert_eq!(browser.evaluate(snrs), shown);
    }
}

#[test]
fn every_option_that_a_page_offers_gives_a_chart() {
    let cluster = Cluster::start("");
    let search =
        format!("{}required_snr.fer = 0.5\n", UNCODED.replace("stop.frame_errors = 1000", ""));
    for name in ["estimator-exit", "decoder-exit"] {
        cluster.folder.write(name, cluster.fadelab(&format!("example {name}")).ok());
    }
    cluster
        .command("submit - --set seed=1,2 --set ber.levels.0.length=10,20")
        .start_with(&search)
        .wait()
        .ok();
    cluster.command("submit -").start_with(DECODERS).wait().ok();
    cluster.fadelab("submit estimator-exit decoder-exit").ok();
    let mut pages =
        ["/jobs/1", "/studies/1", "/studies/2", "/studies/3"].map(str::to_owned).to_vec();
    let mut visited = 0;
    while let Some(page) = pages.get(visited).cloned() {
        let (status, html) = http(&cluster.address, &format!("GET {page}"), &[]);
        assert!(status == 200 && html.contains("<figure"), "{page}: {html}");
        for query in html.split("href=\"?").skip(1).filter_map(|rest| rest.split('"').next()) {
            let next =
                format!("{}?{}", page.split('?').next().unwrap(), query.replace("&amp;", "&"));
            if !pages.contains(&next) {
                pages.push(next);
            }
        }
        visited += 1;
    }
    assert!(visited > 30, "{pages:?}");
}

#[test]
fn downloads_hold_the_job_and_bad_addresses_say_why() {
    let cluster = Cluster::start("");
    cluster.submit(UNCODED);
    let shown = cluster.fadelab("show 1").ok();
    for (path, status, content) in [
        ("/jobs/1/experiment.toml", 200, shown.splitn(3, '\n').last().unwrap()),
        ("/jobs/1/chart.svg?quantity=fer&against=ebn0_db", 200, "Frame error rate"),
        ("/jobs/1?quantity=%3Cb%3E", 400, "there is no &quot;&lt;b&gt;&quot; in these results"),
        ("/jobs/1?against=x", 400, "esn0_db, ebn0_db"),
        ("/jobs/1/other.txt", 404, "there is no such file"),
        ("/jobs/2", 404, "there is no job 2"),
        ("/jobs/2/results.csv", 404, "there is no job 2"),
    ] {
        let (answer, response) = http(&cluster.address, &format!("GET {path}"), &[]);
        assert!(answer == status && response.contains(content), "{path}: {response}");
    }
}
