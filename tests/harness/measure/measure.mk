# test_pmu stands in for Linux's list of PMUs and for its perf_event calls.
$(BUILD)/tests/harness/measure/test_pmu: TEST_LIBS += -Wl,--wrap=glob,--wrap=syscall,--wrap=ioctl

LOOP_MODEL := $(BUILD)/tests/harness/measure/loop_model.so
$(LOOP_MODEL): $(BUILD)/obj/tests/harness/measure/loop_model.o
	@mkdir -p $(@D)
	$(LINK) -shared -o $@ $<
$(BUILD)/tests/harness/measure/test_simulated.run: $(LOOP_MODEL)
$(BUILD)/tests/harness/measure/test_simulated.run: TEST_SETTINGS = LOOP_MODEL=$(LOOP_MODEL)

FRAGILE := $(BUILD)/tests/harness/measure/fragile
FRAGILE_OBJECT := $(BUILD)/obj/tests/harness/measure/fragile_model.o
$(FRAGILE).so: $(FRAGILE_OBJECT)
	@mkdir -p $(@D)
	$(LINK) -shared -o $@ $<
$(FRAGILE): $(FRAGILE_OBJECT) $(BUILD)/lib/libchronon-main.a
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(ALLOCATOR) $(HARNESS_LIBS) $(KERNEL_LIBS)
$(BUILD)/tests/harness/measure/test_faults.run: $(FRAGILE) $(FRAGILE).so
$(BUILD)/tests/harness/measure/test_faults.run: TEST_SETTINGS = FRAGILE=$(abspath $(FRAGILE)) \
	FRAGILE_OBJECT=$(FRAGILE_OBJECT)
