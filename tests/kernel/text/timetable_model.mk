$(BUILD)/tests/kernel/text/timetable_model.so: $(BUILD)/obj/tests/kernel/text/timetable_model.o
	@mkdir -p $(@D)
	$(LINK) -shared -o $@ $<
$(BUILD)/tests/kernel/text/test_input: $(BUILD)/tests/kernel/text/timetable_model.so
