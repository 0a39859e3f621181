@import org.prepago.server.tokens.outbox.Delivery
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param Delivery delivery
!{String state = delivery.reachedMeter() ? "delivered" : delivery.state().word();}
<span class="badge ${state}">${t.word("delivery", state)}</span>
