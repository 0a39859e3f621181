@import java.util.List
@import org.prepago.tools.rig.report.RuleResult
@import org.prepago.tools.rig.report.RuleResult.Status
@param String heading
@param List<RuleResult> groups
@param List<RuleResult> failures
<table>
<thead>
<tr><th scope="col">Result</th><th scope="col">${heading}</th><th scope="col" class="count">Passed</th><th scope="col" class="count">Failed</th><th scope="col" class="count">Skipped</th></tr>
</thead>
<tbody>
@for(RuleResult group : groups)
<tr>
@if(group.status() == Status.FAILED)
<td><a class="status failed" href="#failure-${failures.indexOf(group)}">failed</a></td>
@else
<td><span class="status ${group.status() == Status.PASSED ? "passed" : "untested"}">${group.status().words()}</span></td>
@endif
<th scope="row"><b>${group.name()}</b> ${group.sentence()}
@if(group.status() == Status.NOT_TESTED)
<small>Why not: ${group.whyNotTested()}.</small>
@endif
</th>
<td class="count">${group.passed()}</td><td class="count">${group.failed()}</td><td class="count">${group.skipped()}</td>
</tr>
@endfor
</tbody>
</table>
