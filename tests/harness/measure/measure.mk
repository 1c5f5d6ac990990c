# test_pmu stands in for Linux's list of PMUs and for its perf_event calls.
$(BUILD)/tests/harness/measure/test_pmu: TEST_LIBS += -Wl,--wrap=glob,--wrap=syscall,--wrap=ioctl

LOOP_MODEL := $(BUILD)/tests/harness/measure/loop_model.so
$(LOOP_MODEL): $(BUILD)/obj/tests/harness/measure/loop_model.o
	@mkdir -p $(@D)
	$(LINK) -shared -o $@ $<
$(BUILD)/tests/harness/measure/test_simulated.run: $(LOOP_MODEL)
$(BUILD)/tests/harness/measure/test_simulated.run: TEST_SETTINGS = LOOP_MODEL=$(LOOP_MODEL)
