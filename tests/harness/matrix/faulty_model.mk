$(BUILD)/tests/harness/matrix/faulty_model.so: $(BUILD)/obj/tests/harness/matrix/faulty_model.o
	@mkdir -p $(@D)
	$(LINK) -shared -o $@ $<
$(addprefix $(BUILD)/tests/harness/matrix/,test_running test_growing): $(BUILD)/tests/harness/matrix/faulty_model.so
