package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NestedJsonTests {

    private static Read read(String json, String... options) {
        return Read.of(
                json.replace('\'', '"')
                        .replace("@1", "1704067200000")
                        .replace("@2", "1704153600000")
                        .replace("@3", "1704240000000"),
                options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'a':{'@1':1,'@2':2,'@3':3},'b':{'@1':4,'@2':null,'@3':6}}",
                "{'@1':{'a':1,'b':4},'@2':{'a':2,'b':null},'@3':{'a':3,'b':6}}",
                "{'columns':['a','b'],'index':[@1,@2,@3],'data':[[1,4],[2,null],[3,6]]}",
                "{'date':{'0':@1,'1':@2,'2':@3},'a':{'0':1,'1':2,'2':3},'b':{'0':4,'1':null,'2':6}}",
                "{'schema':{'fields':[{'name':'index'},{'name':'a'}]},'data':[{'index':'2024-01-01','a':1,'b':4},{'index':'2024-01-03','a':3,'b':6},{'index':'2024-01-02','a':2}]}",
                "{'lat':52.5,'daily':{'time':['2024-01-01','2024-01-02','2024-01-03'],'a':[1,2,3],'b':[4,null,6]}}",
                "{'a':[[@1,1],[@2,2],[@3,3]],'b':[[@1,4],[@3,6]]}",
                "[{'target':'a','datapoints':[[1,@1],[2,@2],[3,@3]]},{'target':'b','datapoints':[[4,@1],[6,@3]]}]",
                "{'data':{'result':[{'metric':{'job':'j','host':'a'},'values':[[@1,'1'],[@2,'2'],[@3,'3']]},{'metric':{'job':'j','host':'b'},'values':[[@1,'4'],[@3,'6']]}]}}",
                "[{'page':1},[{'date':'2024-01-03','a':3,'b':6},{'date':'2024-01-02','a':2},{'date':'2024-01-01','a':1,'b':4}]]"
            })
    void everyShapeGivesTheSameTable(String json) {
        for (Read read : List.of(
                read(json),
                read("```json\n" + json + "\n```\n"),
                read(json.replace(",", ",\r\n  ").replace("[", "[\n")))) {
            assertEquals(List.of("a", "b"), read.series());
            assertEquals(List.of(List.of(1.0, 4.0), List.of(2.0, NaN), List.of(3.0, 6.0)), read.values());
            assertEquals(Optional.of(LocalDate.of(2024, 1, 3)), read.dates().get(2));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[5,4],[2,1],[3,6]]",
                "[5,2,3]",
                "{'0':5,'1':2,'2':3}",
                "{'name':'v','index':[0,1,2],'data':[5,2,3]}",
                "{'v':{'x':5,'y':2,'z':3},'w':{'x':1,'y':1,'z':2}}"
            })
    void rowsNeedNoTime(String json) {
        assertEquals(List.of(5.0, 2.0, 3.0), read(json).column(0));
    }

    @Test
    void manyRowsAreNotManyColumns() {
        assertEquals(
                26_000,
                read("{'data':[" + "1.5,".repeat(25_999) + "2]}").values().size());
    }

    @Test
    void namesOtherTables() {
        String json = "{'short':[{'x':1},{'x':2}],'long':[{'y':4},{'y':6},{'y':5}]}";
        read(json).assertSays("series 'y'", "(1) 'short' with 2 rows");
        assertEquals(List.of("x"), read(json, "table", "1").series());
    }

    @Test
    void namesTheLineOfABadValue() {
        assertRefused(() -> read("{'data':[\n{'v':1},\n{'v':2},\n{'v':'abc'}]}"), "line 4", "'abc'");
        assertRefused(() -> read("{'data':[\n{'v':1},\n{'v':2}"), "line 3", "not valid JSON");
    }
}
