@import org.prepago.server.outbox.Delivery
@import org.prepago.server.web.site.Phrases
@param Phrases t
@param Delivery delivery
!{String state = delivery.reachedMeter() ? "delivered" : delivery.state().word();}
<span class="badge ${state}">${t.word("delivery", state)}</span>
