# The goals that run the command and leave a report under $(BUILD)/results.
.PHONY: demo bench paper

# A matrix resumes, and refuses another build's folder. These goals measure afresh, so they move
# the last results aside, where `chronon compare` can still reach them.
define experiment
	@mkdir -p $(BUILD)/results
	@if [ -e $(BUILD)/results/$@ ]; then \
		rm -rf $(BUILD)/results/$@.previous && mv $(BUILD)/results/$@ $(BUILD)/results/$@.previous; fi
	$(BUILD)/chronon $(1) --out $(BUILD)/results/$@
	@printf '\nOpen this in a browser: %s\n' $(call quoted,$(abspath $(BUILD)/results/$@/report.html))
endef

demo bench: $(BUILD)/chronon
	$(call experiment,matrix results/$@.ini)
	@$(if $(filter-out $(TIMES),$(ALL_TIMES)),echo '$(BUILD)/chronon has only $(TIMES); `make` adds the rest.')

paper: $(BUILD)/chronon $(LIBEXEC_PROGRAMS)
	$(call experiment,paper $(PAPER_FLAGS))
