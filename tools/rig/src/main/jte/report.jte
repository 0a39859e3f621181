@import org.prepago.tools.rig.replay.Result
@import org.prepago.tools.rig.report.HtmlReport
@import org.prepago.tools.rig.report.RuleResult
@import org.prepago.tools.rig.report.RuleResult.Status
@param HtmlReport report
!{String verdict = report.failures().isEmpty() ? "passed" : "failed";}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Meter test report: ${verdict}</title>
<style>
body { font: 16px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; margin: 0; }
main { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; }
h1 { font-size: 1.6rem; margin: 0 0 1rem; }
h2 { font-size: 1.2rem; margin: 2rem 0 .5rem; }
h3 { font-size: 1rem; margin: 1.5rem 0 .25rem; overflow-wrap: anywhere; }
.verdict { padding: 1rem 1.25rem; border-left: .4rem solid; border-radius: .25rem; }
.verdict strong { display: block; font-size: 1.5rem; }
.passed { color: #14602e; background: #e3f4e8; }
.failed { color: #9d1c1c; background: #fde8e8; }
.untested { color: #5c4a00; background: #f7f0d8; }
.status { padding: .1rem .5rem; border-radius: .25rem; font-weight: 600; white-space: nowrap; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .25rem 1.5rem; }
dt, small { color: #535e6e; }
dd { margin: 0; overflow-wrap: anywhere; }
table { border-collapse: collapse; width: 100%; }
th, td { padding: .45rem .5rem; border-bottom: 1px solid #d9dee5; text-align: left; vertical-align: top; }
tbody th { font-weight: 400; overflow-wrap: anywhere; width: 100%; }
tbody b { display: block; }
tr { break-inside: avoid; }
small { display: block; font-size: .875rem; }
.count { text-align: right; font-variant-numeric: tabular-nums; }
a { color: inherit; }
details { margin: .4rem 0; }
summary { cursor: pointer; }
pre { background: #f3f5f8; padding: .75rem; font-size: .8rem; white-space: pre-wrap; overflow-wrap: anywhere; }
@media (max-width: 36rem) { .count { display: none; } }
</style>
</head>
<body>
<main>
<h1>Meter test report</h1>
<p class="verdict ${verdict}">
<strong>The run ${verdict}</strong>
Of ${report.rules().size()} rules, ${report.rules(Status.PASSED)} passed, ${report.rules(Status.FAILED)} failed and ${report.rules(Status.NOT_TESTED)} went untested.
</p>
<dl>
@for(var fact : report.facts().entrySet())
<dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd>
@endfor
</dl>
<h2>Rules</h2>
@template.results(heading = "Rule", groups = report.rules(), failures = report.failures())
@if(!report.files().isEmpty())
<h2>Cases that name no rule</h2>
@template.results(heading = "File", groups = report.files(), failures = report.failures())
@endif
@if(!report.failures().isEmpty())
<h2>Failures</h2>
<p>These are the first failures of up to ${HtmlReport.MOST_FAILURES_A_RULE} sequences for each rule. The command's output and its JUnit report have them all.</p>
@for(RuleResult rule : report.failures())
<h3 id="failure-${report.failures().indexOf(rule)}">${rule.name()}</h3>
@for(Result failure : rule.firstFailures().stream().limit(HtmlReport.MOST_FAILURES_A_RULE).toList())
<details open="${failure == rule.firstFailures().get(0)}">
<summary>${failure.label().name().isEmpty() ? failure.place() : failure.label().name()}${failure.label().catches().isEmpty() ? "" : ", which looks for " + failure.label().catches()}</summary>
<pre>${String.join("\n", failure.messages())}
${String.join("\n", failure.explanation())}</pre>
</details>
@endfor
@endfor
@endif
<p><small>Written by Prepago. Its STS rules follow public descriptions, so passing is no certification to IEC 62055-41.</small></p>
</main>
</body>
</html>
