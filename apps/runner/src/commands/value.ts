import { crossingValue } from "@highwater/estimators";
import { describeValue } from "@highwater/reports/words/describe-value";
import { answering } from "./answer.js";

export const run = answering("value", crossingValue, describeValue);
